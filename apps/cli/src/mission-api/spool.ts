import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathFailureOf } from '@missionbound/platform/text-file';
import { Failure } from '../terminal/failure.js';

const HELD_BYTES = 8 * 1024 * 1024;

/** Keeps an answer that is read more than once. Only what is past its first bytes goes to a disk. */
export class Spool implements AsyncDisposable {
  private readonly held: Uint8Array[] = [];
  private size = 0;
  private file: FileHandle | undefined;

  async fill(body: AsyncIterable<Uint8Array>): Promise<void> {
    for await (const bytes of body) {
      this.size += bytes.length;
      if (this.size <= HELD_BYTES) this.held.push(bytes);
      else await this.store(bytes);
    }
  }

  async *text(): AsyncGenerator<string> {
    const decoder = new TextDecoder();
    for (const bytes of this.held) yield decoder.decode(bytes, { stream: true });
    const buffer = new Uint8Array(65_536);
    for (let position = 0; this.file; ) {
      const { bytesRead } = await this.file.read({ buffer, position });
      if (bytesRead === 0) return;
      position += bytesRead;
      yield decoder.decode(buffer.subarray(0, bytesRead), { stream: true });
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.file?.close();
  }

  private async store(bytes: Uint8Array): Promise<void> {
    try {
      this.file ??= await openNameless();
      await this.file.appendFile(bytes);
    } catch (error) {
      const problem = `Cannot write a temporary file in ${tmpdir()}: ${pathFailureOf(error)}`;
      throw new Failure(1, `${problem}. Set TMPDIR to a folder that has room.`);
    }
  }
}

/** The file loses its name at once, so that not even a crash leaves people's text behind. */
async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `missionbound-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  await rm(path);
  return file;
}
