/**
 * The stack of each thread of the pool, which comes out of the 256 MiB that all share. A run needs
 * about 14 KiB. In a scan, a waiting thread takes on other points, so up to 64 of them may nest and
 * fill half of it. Nothing guards its end: `npm run memory` measures the depth.
 */
export const THREAD_STACK_BYTES = 256 * 1024;
