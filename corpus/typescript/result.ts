/***   
# Results without exceptions
A `Result<T>` is a value or a reason. ***/
///BEGIN///
export type Result<T> = { value: T } | { reason: string };
///END///
    // // indented, so not a doc line
export const ok = <T,>(value: T): Result<T> => ({ value });
