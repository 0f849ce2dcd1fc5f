/**
 * What the product does only for speed. Each edit is a built file, a piece of its text, and the
 * plain way that stands in for that piece while the shortcut is measured.
 */
export const SHORTCUTS = {
  'Nothing, to show the noise': { edits: [] },
  Batches: {
    edits: [
      [
        'packages/platform/dist/database/batcher.js',
        'submit(input) {',
        `$& const one = { input, ...Promise.withResolvers() };
          this.answer([one]);
          return one.promise;`,
      ],
    ],
  },
  'Prepared statements': {
    edits: [['packages/platform/dist/database/database.js', 'this.nameOf(text)', 'undefined']],
  },
  'Sending several statements or Redis commands in one packet': {
    edits: [
      ['packages/platform/dist/cache/redis-link.js', 'stream.cork();', ''],
      ['packages/platform/dist/database/database.js', 'stream.cork();', ''],
      ['packages/platform/dist/database/database.js', 'query(sql, values).catch(', 'await $&'],
    ],
  },
  'Handling ready requests in step': {
    edits: [['packages/platform/dist/http/request-hooks.js', 'inStep()', 'Promise.resolve()']],
  },
  'Checking proofs with `node:crypto`': {
    edits: [
      ['packages/platform/dist/service/platform.module.js', 'verifier: verifyWithNodeCrypto,', ''],
    ],
  },
  'Signing with `node:crypto`': {
    edits: [
      [
        'packages/platform/dist/keys/key-ring.js',
        'const { key, kid } = this.signer(alg);',
        `$& return new SignJWT({ iss: this.issuer, ...claims })
          .setProtectedHeader({ alg, kid, typ })
          .sign(this.signer(alg).privateKey);`,
      ],
      ['packages/platform/dist/keys/key-ring.js', 'importJWK,', '$& SignJWT,'],
    ],
  },
  'Hashing with `node:crypto`': {
    edits: [['packages/core/dist/chunks/shared.js', 'if (nativeHash)', 'if (false)']],
  },
  "Remembering a proof's key": {
    edits: [['packages/oauth/dist/chunks/shared.js', 'this.keys.set(name, signer);', '']],
  },
  "`undici`'s `request` in place of `fetch`, `mas`": {
    topology: 'mas',
    edits: [
      ['packages/platform/dist/outbound/outbound.js', 'undiciTransport(', 'globalThis.fetch('],
    ],
  },
  'Remembering where durations end': {
    objects: ['calendar context'],
    edits: [['packages/core/dist/chunks/shared.js', 'knownEnds.set(duration, ends);', '']],
  },
  // Each of these is worth about one percent, which is less than a run can tell apart.
  'Eight small ones, together': {
    edits: [
      // Signatures are converted from DER here, since Node is slow to read a key with options.
      [
        'packages/oauth/dist/index.js',
        'this.key = alg',
        'this.key = alg === "ES256" ? { key, dsaEncoding: "ieee-p1363" } : alg',
      ],
      [
        'packages/oauth/dist/index.js',
        'derToJose(signature, "ES256")',
        'signature.toString("base64url")',
      ],
      ['packages/oauth/dist/index.js', 'joseToDer(signature, "ES256")', 'signature'],
      // Random ids are drawn many at once.
      [
        'packages/oauth/dist/chunks/shared2.js',
        'function randomId(prefix) {',
        '$& return prefix + "_" + encode(crypto.getRandomValues(new Uint8Array(16)));',
      ],
      // A form value without escapes is not decoded.
      [
        'packages/oauth/dist/chunks/shared.js',
        '!text.includes("%") && !text.includes("+")',
        'false',
      ],
      // The gate remembers which Missions have lost nothing.
      ['packages/authority/dist/model/mission/parties.js', 'whole.get(key)', 'false'],
      // The rate limit remembers recent addresses.
      [
        'packages/platform/dist/http/rate-limit.js',
        '.memo(ip)',
        '.memo(ip, { forceRefresh: true })',
      ],
      // A single entry is not put in order.
      ['packages/core/dist/index.js', 'details.length < 2', 'false'],
      ['packages/core/dist/index.js', 'normal.length < 2', 'false'],
      // Audit records travel as the lines of one text.
      [
        'packages/authority/dist/store/audit/audit-log.js',
        'string_to_array($4, chr(10))',
        '$$4::text[]',
      ],
      ['packages/authority/dist/store/audit/audit-log.js', ".join('\\n')", ''],
      // The look-up of refresh tokens has one plan for every size of batch.
      [
        'apps/authorization-server/dist/stores/grant-store.js',
        'unnest((SELECT $1::text[]), (SELECT $3::text[]))',
        'unnest($$1::text[], $$3::text[])',
      ],
    ],
  },
};
