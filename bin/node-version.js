// An old Node would otherwise fail with a syntax error from deep inside a dependency.
export function refuseOldNode() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) return;
  process.stderr.write(`waycache needs Node 20.19 or later; this is ${process.versions.node}\n`);
  process.exit(1);
}
