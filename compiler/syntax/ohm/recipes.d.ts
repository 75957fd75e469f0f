/** Ohm has recipes, but leaves them out of its own declarations. */
import "ohm-js";

declare module "ohm-js" {
  export function makeRecipe(recipe: string): Grammar;

  export interface Grammar {
    toRecipe(): string;
  }
}
