/** Tells one build's files from another's. */
declare const RELEASE: string;
/** The address of every file of the site. */
declare const FILES: string[];
