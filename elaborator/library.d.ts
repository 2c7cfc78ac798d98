/** The standard library's sources by module name. The build writes this module, with embed-library.js. */
export const LIBRARY_SOURCES: ReadonlyMap<string, string>;
