import { annuity } from "../annuities/annuity";
import { checkWord } from "../checks";
import type { AnyContract, Product } from "../estimate/product";
import { integral } from "../integrals/integral";
import { american } from "../options/american";
import { asian } from "../options/asian";
import { barrier } from "../options/barrier";
import { basket } from "../options/basket";
import { cliquet } from "../options/cliquet";
import { digital } from "../options/digital";
import { european } from "../options/european";
import { lookback } from "../options/lookback";
import { payoff } from "../options/payoff";
import { spread } from "../options/spread";
import { treeAsian } from "../trees/tree-asian";
import { treeBond } from "../trees/tree-bond";

/** Every kind of contract that the engine values. */
const products = {
  european,
  american,
  asian,
  lookback,
  barrier,
  digital,
  cliquet,
  spread,
  basket,
  payoff,
  annuity,
  integral,
  "tree-asian": treeAsian,
  "tree-bond": treeBond,
};

export type ProductName = keyof typeof products;
export type TermsOf<Name extends ProductName> = (typeof products)[Name] extends Product<infer Terms> ? Terms : never;

/** A product's name beside its terms. */
export type Contract = { [Name in ProductName]: { readonly product: Name } & TermsOf<Name> }[ProductName];

export function productOf({ product }: AnyContract): Product<AnyContract> {
  if (!Object.hasOwn(products, product)) checkWord("product", product, Object.keys(products));
  return products[product as ProductName] as unknown as Product<AnyContract>;
}
