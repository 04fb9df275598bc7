/** Enforces the scratch limit on Pyodide's in-memory file system. */

interface FileNode {
  readonly name: string;
  readonly parent: FileNode;
  readonly usedBytes?: number;
  readonly contents?: Record<string, FileNode | undefined>;
}

interface Stream {
  readonly node: FileNode;
  readonly position: number;
}

/** Emscripten's file system, with the internals that its typings leave out. */
export interface FileSystem {
  mkdirTree(path: string): void;
  writeFile(path: string, text: string): void;
  streams: (Stream | null)[];
  createNode: (...args: unknown[]) => FileNode;
  write: (
    stream: Stream,
    buffer: unknown,
    offset: number,
    length: number,
    position?: number,
    ...rest: unknown[]
  ) => number;
  doTruncate: (stream: unknown, node: unknown, length: number) => void;
}

const ENTRY_BYTES = 4096;

export function enforceFileQuota(fs: FileSystem, limit: number, onExceeded: () => never): void {
  const created = new Set<FileNode>();
  let upperBound = 0;

  /** Growth is summed cheaply, and the files are measured only when that sum passes the limit. */
  const grow = (bytes: number): void => {
    if (upperBound + bytes > limit) {
      upperBound = 0;
      for (const node of created) {
        const linked = node.parent.contents?.[node.name] === node;
        if (linked || fs.streams.some((stream) => stream?.node === node)) {
          upperBound += Math.max(node.usedBytes ?? 0, ENTRY_BYTES);
        } else created.delete(node);
      }
      if (upperBound + bytes > limit) onExceeded();
    }
    upperBound += bytes;
  };

  const { createNode, write, doTruncate } = fs;
  fs.createNode = (...args) => {
    grow(ENTRY_BYTES);
    const node = createNode(...args);
    created.add(node);
    return node;
  };
  fs.write = (stream, buffer, offset, length, position, ...rest) => {
    const size = stream.node.usedBytes;
    if (size !== undefined) grow(length + Math.max(0, (position ?? stream.position) - size));
    return write(stream, buffer, offset, length, position, ...rest);
  };
  fs.doTruncate = (stream, node, length) => {
    grow(length);
    doTruncate(stream, node, length);
  };
}
