import type { BlockList } from 'node:net';
import { z } from 'zod';

export const networkSchema = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()]);

export const proxyNetworkSchema = networkSchema.refine(
  (range) => !range.endsWith('/0'),
  "would believe everyone; name your proxy's own network",
);

const familyOf = (address: string) => (address.includes(':') ? 'ipv6' : 'ipv4');

/** A set of addresses and CIDR ranges. An IPv4 address also matches in its IPv6 form. */
export class Networks {
  private readonly list: BlockList;

  constructor(networks: readonly string[]) {
    // Looked up rather than imported, so that this module also loads where Node is absent.
    const net = globalThis.process?.getBuiltinModule?.('net');
    if (!net) throw new TypeError("Trusting a proxy by its address needs Node's net module");
    this.list = new net.BlockList();
    for (const network of networks) {
      const [address = '', prefix] = network.split('/');
      if (prefix === undefined) this.list.addAddress(address, familyOf(address));
      else this.list.addSubnet(address, Number(prefix), familyOf(address));
    }
  }

  has(address: string | undefined): boolean {
    return address !== undefined && this.list.check(address, familyOf(address));
  }
}
