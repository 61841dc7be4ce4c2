/** The keys that run a script, as this keyboard labels them. */
export const RUN_KEYS = /Mac|iPhone|iPad/.test(navigator.userAgent) ? "⌘ Return" : "Ctrl+Enter";
