/**
 * Makes `instanceof type` hold for an instance of the same class from another copy of its package.
 * Each library's tarball carries its own copy, and a project may install both.
 */
export function recognizeAcrossCopies(type: { prototype: Error }, name: string): void {
  const brand = Symbol.for(`missionbound.${name}`);
  Object.defineProperty(type.prototype, brand, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass inherits this method, and must not claim every instance of its parent.
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === 'object' && value !== null && brand in value;
    },
  });
}
