// The editor completes column names, and knows the type of each row.
import { Session } from 'scheelite';
import { col, element_at, lit, map_keys, struct } from 'scheelite/functions';

const orders = new Session().fromRows(
  [
    {
      id: 1,
      name: 'lamp',
      stock: new Map([
        ['north', 4],
        ['south', 0],
      ]),
    },
    { id: 2, name: 'desk', stock: new Map([['south', 7]]) },
  ],
  'id int not null, name string, stock map<string,int>',
);

const rows = await orders
  .where(element_at(col('stock'), lit('south')).gt(0))
  .select(struct(col('id'), col('name')).alias('item'), map_keys(col('stock')).alias('stores'))
  .collect();

for (const { item, stores } of rows) console.log(`${item.id.toFixed(0)}: ${item.name} in ${stores?.join(', ')}`);
