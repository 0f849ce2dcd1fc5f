import { encodingOf, type FileResult, readText } from '@missionbound/platform/text-file';

/** An agent's words may hold any character, so only bytes that do not decode are refused. */
function decode(bytes: Uint8Array): FileResult {
  try {
    return { text: new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes) };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    return { failure: 'is not UTF-8 or UTF-16 text' };
  }
}

export async function readExport(file: string): Promise<string> {
  const reading = await readText(file, decode);
  if ('failure' in reading) throw new Error(`${file} ${reading.failure}`);
  return reading.text;
}
