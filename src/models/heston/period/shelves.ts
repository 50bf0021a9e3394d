// Tables kept between valuations. An entry depends on nothing but its key, so no result depends on what is kept.
import { LRUCache } from "lru-cache";
import type { Chain } from "./chain";

/** @param make gives the table, and about how many numbers it holds */
export type Shelf = <Table>(chain: Chain, name: string, make: () => [Table, number]) => Table;

function shelf(bytes: number): Shelf {
  const tables = new LRUCache<string, { table: unknown }>({ maxSize: bytes });
  return <Table>(chain: Chain, name: string, make: () => [Table, number]) => {
    const key = `${chain.key} ${name}`;
    const known = tables.get(key);
    if (known) return known.table as Table;
    const [table, numbers] = make();
    tables.set(key, { table }, { size: Math.ceil(8 * numbers + 2 * key.length + 200) });
    return table;
  };
}

// They are apart so that a stream of large tables, or of those used once, cannot push out what a whole block shares.

/** Results that many policies of a block read. */
export const lasting = shelf(80e6);
/** What goes into making those. */
export const working = shelf(40e6);
/** A step's densities, which serve every monthly cap. */
export const densities = shelf(36e6);
/** What only one contract and its moved copies read. */
export const passing = shelf(4e6);
