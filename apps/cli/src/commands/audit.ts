import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { collectExport } from '../audit/collect.js';
import { readExport } from '../audit/read-export.js';
import { addKeys, fetchKeys, readKeys } from '../audit/trusted-keys.js';
import { describeVerdict, judgeExport } from '../audit/verdict.js';
import { discover } from '../mission-api/discovery.js';
import { MissionApi } from '../mission-api/mission-api.js';
import { issuerOf, type TargetOptions } from '../mission-api/target.js';
import { EXIT, Failure } from '../terminal/failure.js';
import { printable, printableJson } from '../terminal/printable.js';
import { print } from '../terminal/terminal.js';

type Options = TargetOptions & { keys?: string };

/** The file that `--keys` names. Only the local stack has a default. */
function keyFileOf({ keys, issuer, data }: Options): string | undefined {
  return keys ?? (issuer === undefined ? join(data, 'audit-keys.json') : undefined);
}

export async function exportLineage(
  id: string,
  options: Options & { out?: string },
  signal: AbortSignal,
): Promise<void> {
  const api = await MissionApi.of(options, 'auditor', signal);
  const { exported, keys } = await collectExport(api, id, signal);
  const keyFile = keyFileOf(options);
  if (keyFile) await addKeys(keyFile, keys);
  else console.error('Save the keys that verify this before they are retired: see audit keys.');

  // An export that does not verify is written too, since it shows what is wrong at the server.
  const text = printableJson(exported);
  if (options.out) await writeNew(options.out, `${text}\n`);
  else print(text);
  const verdict = await judgeExport(text, keys);
  if (!verdict.valid) {
    console.error(describeVerdict(verdict));
    throw new Failure(EXIT.unverified, 'The export is written, but it does not verify');
  }
  if (options.out) console.error(printable(`Wrote the lineage of ${id} to ${options.out}.`));
}

/** An earlier export cannot be made again, so none is overwritten. */
async function writeNew(file: string, text: string): Promise<void> {
  await writeFile(file, text, { flag: 'wx', mode: 0o600, flush: true }).catch(({ code }) => {
    throw new Error(
      code === 'EEXIST' ? `${file} exists already` : `Cannot write ${file} (${code})`,
    );
  });
}

export async function saveKeys(options: Options, signal: AbortSignal): Promise<void> {
  const file = keyFileOf(options);
  if (!file) throw new Error('Name the file of trusted keys with --keys.');
  const endpoints = await discover(await issuerOf(options), signal);
  const published = await fetchKeys(endpoints, signal);
  const added = await addKeys(file, published);
  for (const key of published) {
    const status = added.includes(key) ? 'added to' : 'already in';
    print(printable(`${key.kid} of ${endpoints.origin}: ${status} ${file}`));
  }
}

export async function verify(file: string, options: Options & { json?: boolean }): Promise<void> {
  const text = await readExport(file);
  const keyFile = keyFileOf(options);
  if (!keyFile || (!options.keys && !existsSync(keyFile))) {
    throw new Error('Give --keys, a file of public keys that you trust. "audit keys" writes one.');
  }
  const verdict = await judgeExport(text, await readKeys(keyFile));
  print(options.json ? printableJson(verdict) : describeVerdict(verdict));
  if (!verdict.valid) throw new Failure(EXIT.unverified, `${file} does not verify`);
}
