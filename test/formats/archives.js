import { crc32 } from 'node:zlib';

/** A zip archive that stores its files unpacked, or only claims that each unpacks to `claimedSize`. */
export function zipOf(files, claimedSize, method = 8) {
  const [entries, directory] = [[], []];
  for (const [name, content] of Object.entries(files)) {
    const data = Buffer.from(content);
    const common = Buffer.alloc(26);
    common.writeUInt32LE(crc32(data), 10);
    for (const at of [14, 18]) common.writeUInt32LE(data.length, at);
    if (claimedSize) {
      common.writeUInt16LE(method, 4);
      common.writeUInt32LE(claimedSize, 18);
    }
    common.writeUInt16LE(name.length, 22);
    const tail = Buffer.alloc(14);
    tail.writeUInt32LE(Buffer.concat(entries).length, 10);
    directory.push(Buffer.from('PK\x01\x02\0\0'), common, tail, Buffer.from(name));
    entries.push(Buffer.from('PK\x03\x04'), common, Buffer.from(name), data);
  }
  const end = Buffer.concat([Buffer.from('PK\x05\x06'), Buffer.alloc(18)]);
  for (const at of [8, 10]) end.writeUInt16LE(Object.keys(files).length, at);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(Buffer.concat(entries).length, 16);
  return Buffer.concat([...entries, ...directory, end]);
}

/** A file's content may be `{ link }` or `{ symlink }`, with the name that it stands for. */
export function tarOf(files) {
  const blocks = Object.entries(files).flatMap(([name, content]) => {
    const target = content.link ?? content.symlink;
    const data = Buffer.from(typeof target === 'string' ? '' : content);
    const header = Buffer.alloc(512);
    header.write(name);
    header.write('0000644', 100);
    header.write(data.length.toString(8).padStart(11, '0'), 124);
    header.write('        0', 148);
    if (typeof target === 'string') header.write(`${content.link ? 1 : 2}${target}`, 156);
    header.write('ustar\x0000', 257);
    const sum = header.reduce((total, byte) => total + byte);
    header.write(`${sum.toString(8).padStart(6, '0')}\0`, 148);
    return [header, data, Buffer.alloc(-data.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}
