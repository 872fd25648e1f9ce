function primesBelow(limit) {
  const primes = [];
  for (let n = 2; n < limit; n++) {
    if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  }
  return primes;
}

const product = ([first, ...rest]) => (first ? BigInt(first) * product(rest) : 1n);

const equation = (factors) => `${factors.join(" * ")} = ${product(factors)}`;

equation(primesBelow(30));
