// A plain JavaScript function, called from inside the generated loop.
import { Session, udf } from 'scheelite';

const session = new Session();
const queryOf = udf({ takes: ['string'], returns: 'map<string,string>' }, (url) => new Map(new URL(url).searchParams));
session.udf.register('query_of', queryOf);

session
  .fromColumns({ url: ['https://example.com/?q=lamp&page=2', 'https://example.com/'] })
  .createOrReplaceTempView('visits');
await session.sql("SELECT query_of(url) AS query, query_of(url)['q'] AS q FROM visits").show(20, false);
