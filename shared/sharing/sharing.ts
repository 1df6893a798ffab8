/** What users pay on the resources of one profile. A share depends only on who is on the resource now. */
export interface Sharing {
  /** What a player would pay on a resource that it is not on. */
  joining(resource: number, weight: number, player: number): number;
  /** What a player pays on a resource that it is on. */
  staying(resource: number, weight: number, player: number): number;
  /** A resource's part of the potential (Lemma 7.1), under exact Shapley shares. */
  potential?(resource: number): number;
}
