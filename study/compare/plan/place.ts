import { InputError } from '../../../shared/util/errors.js';

/** An error in the input, with where it was found put first. Any other error stays as it is. */
export function withPlace(place: string, error: unknown): unknown {
  return place && error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}
