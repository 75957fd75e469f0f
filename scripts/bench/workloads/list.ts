/** The persistent list of the hand-written workloads. */
export type List<T> = { readonly head: T; readonly tail: List<T> } | null;
