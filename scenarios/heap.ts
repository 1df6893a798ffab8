// Under Node, whatever reads or generates a scenario imports this for its effect. A page has no such limit to tell.
import { getHeapStatistics } from 'node:v8';
import { limitMemory } from './limits.js';

/** Of the heap's limit, this much is for young objects and for the program itself. */
const RESERVED_BYTES = 64 * 1024 * 1024;

limitMemory(getHeapStatistics().heap_size_limit - RESERVED_BYTES);
