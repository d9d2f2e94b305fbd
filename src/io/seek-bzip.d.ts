declare module 'seek-bzip' {
  /** The parts of the decoder that reading block by block needs. */
  export default class Bunzip {
    constructor(input: { readByte(): number }, output: { writeByte(byte: number): void });
    readonly reader: { read(bits: number): number };
    readonly streamCRC: number;
    /** False at the end of a stream. */
    _init_block(): boolean;
    _read_bunzip(): void;
  }
}
