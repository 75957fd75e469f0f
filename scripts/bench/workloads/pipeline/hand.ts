interface Order {
  readonly price: number;
  readonly quantity: number;
}

function revenue(orders: readonly Order[], discount: number): number {
  let total = 0;
  for (let i = 0; i < orders.length; i++) {
    const amount = orders[i].price * orders[i].quantity - discount;
    if (amount % 3 !== 0) total = (total + amount + ((amount / 5) | 0)) | 0;
  }
  return total;
}

export function run(size: number): number {
  const orders: Order[] = [];
  for (let i = 0; i < size; i++) orders.push({ price: 100 + ((i * 37) % 900), quantity: 1 + (i % 7) });
  let total = 0;
  for (let discount = 0; discount < 20; discount++) total = (total + revenue(orders, discount)) | 0;
  return total;
}
