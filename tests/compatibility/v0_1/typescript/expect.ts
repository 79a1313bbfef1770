// Comparisons of a type as it is now with the type that the release had.

/** Compiles only if nothing is in `T`, and the error names what is. */
export type None<T extends never> = T;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/** The keys of `Then` that `Now` lacks, or has with another type. */
export type Changed<Now, Then> = { [K in keyof Then]-?: K extends keyof Now ? (Same<Now[K], Then[K]> extends true ? never : K) : K }[keyof Then];

/** The members of the union `Then` that `Now` does not accept. */
export type Lost<Now, Then> = Exclude<Then, Now>;
