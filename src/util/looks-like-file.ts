/** Whether a scheme or a router is named by the file of a plug-in. */
export function looksLikeFile(spec: string): boolean {
  return /[/\\]|\.([cm]?[jt]s|py)$/.test(spec);
}
