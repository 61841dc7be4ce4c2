/** Hands the user a file. The name loses what a file system would refuse, or take for a folder. */
export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  const safeName = name.replace(/[\p{Cc}/\\:*?"<>|]/gu, "_");
  Object.assign(document.createElement("a"), { href, download: safeName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
