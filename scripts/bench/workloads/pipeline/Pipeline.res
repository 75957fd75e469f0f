type order = {price: int, quantity: int}

let revenue = (orders, discount) =>
  orders
  ->List.map(order => order.price * order.quantity - discount)
  ->List.filter(amount => mod(amount, 3) != 0)
  ->List.map(amount => amount + amount / 5)
  ->List.reduce(0, (total, amount) => total + amount)

let run = size => {
  let orders = List.fromInitializer(~length=size, i => {
    price: 100 + mod(i * 37, 900),
    quantity: 1 + mod(i, 7),
  })
  List.fromInitializer(~length=20, i => i)->List.reduce(0, (total, discount) =>
    total + revenue(orders, discount)
  )
}
