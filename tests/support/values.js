/** A Coal result as arrays and plain objects. */
export const plain = (value) => JSON.parse(JSON.stringify(value));

export const repeat = (count, item, separator = "\n") =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
