/** Programs that end with an expression. */
export const RETURNING: Record<string, string> = {
  literals: `[1.5, "a", true, null, undefined, 12n, /a+/gi, [1, , 3]]`,
  "a fresh regular expression each time": `const f = () => /a/g; [f().test("a"), f().test("a")]`,
  templates: "const n = 2; `${n} + ${[1, 2]} = ${`${n * 2}`}\\n${null}${{ toString: () => 'x' }}`",
  closures: `
    const counter = (n = 0) => ({ up: () => ++n, down: () => n-- });
    const [a, b] = [counter(), counter(10)];
    [a.up(), a.up(), b.down(), b.down(), a.up()]`,
  recursion: `
    const fib = function self(n) { return n < 2 ? n : self(n - 1) + self(n - 2); };
    const hoisted = even(11);
    function even(n) { return n === 0 || odd(n - 1); }
    function odd(n) { return n !== 0 && even(n - 1); }
    [fib(15), hoisted, typeof self]`,
  quicksort: `
    const sort = ([p, ...xs]) =>
      p === undefined ? [] : [...sort(xs.filter((x) => x < p)), p, ...sort(xs.filter((x) => x >= p))];
    sort([5, 3, 9, 1, 5, 0])`,
  "word counts": `
    const counts = new Map();
    for (const word of "a b a c b a".split(/ /)) counts.set(word, (counts.get(word) ?? 0) + 1);
    JSON.stringify([...counts].sort(([, a], [, b]) => a - b))`,
  loops: `
    const seen = [];
    let i = 0;
    while (true) { if (++i > 5) break; if (i % 2) continue; seen.push(i); }
    do seen.push(i); while (false);
    for (i = 0; i < 2; i++) seen.push(i);
    for (const key in { a: 1, b: 2 }) seen.push(key);
    for (i of "xy") seen.push(i);
    for (const key in null) seen.push(key);
    for (;;) break;
    seen`,
  "a variable for each turn": `
    const fs = [];
    for (let i = 0; i < 3; i++) fs.push(() => i);
    for (var j = 0; j < 3; j++) fs.push(() => j);
    for (const k of [7, 8]) fs.push(() => k);
    fs.map((f) => f())`,
  labels: `
    const seen = [];
    outer: also: for (const a of [1, 2, 3, 4]) {
      for (const b of [1, 2, 3]) {
        if (b > a) continue outer;
        if (a === 4) break also;
        seen.push(a * 10 + b);
      }
    }
    block: { seen.push("in"); break block; }
    seen`,
  switch: `
    function f(x) {
      let s = "";
      switch (x) { case 1: s += "a"; default: s += "b"; case 2: s += "c"; break; case 3: return "d"; }
      switch (x) { case 1: s += "!"; }
      return s;
    }
    [1, 2, 3, "1"].map(f)`,
  scopes: `
    let x = 1;
    { let x = 2; x++; }
    function f(p) {
      const before = [a, b, c, d, e, g];
      var p;
      if (p) { var a = 1; } else var b = 2;
      try { var { c = 3 } = {}; } finally { for (var d of [4]); }
      switch (p) { default: l: while (!e) var [, ...e] = [0, 5], g = 6; }
      return [before, a, b, c, d, e, g, p];
    }
    [x, f(7), typeof a]`,
  objects: `
    const k = "key", base = { a: 1, get b() { return 2; } };
    const o = { ...base, ...null, k, [k + 1]: 3, 4: 5, get twice() { return this.a * 2; },
      set twice(n) { this.a = n / 2; } };
    o.twice = 10;
    [delete o.k, delete 1, Object.entries(o)]`,
  "this and new": `
    function Point(x) { this.x = x; }
    Point.prototype.scale = function (ns) { return ns.map((n) => n * this.x); };
    const p = new Point(...[3]);
    [p.scale([1, 2]), p instanceof Point, p.scale.call({ x: 2 }, [4]), (function () { return this; })()]`,
  destructuring: `
    const { a, b: [c, , d = a + 1, ...e], ["f"]: f = 9, ...g } = { a: 1, b: [2, 3, undefined, 4], f: null, h: 6 };
    let x = 1, y = 2;
    const o = {};
    [x, y, o.z] = [y, x, 3];
    [a, c, d, e, f, g, x, y, o]`,
  "iterators are closed": `
    let closed = 0;
    const endless = { [Symbol.iterator]() {
      let n = 0;
      return { next: () => ({ value: n++ }), return() { closed++; return {}; } };
    } };
    const [a, b] = endless;
    for (const n of endless) if (n > 2) break;
    [a, b, closed]`,
  assignments: `
    let a = 5, b = null, i = 0, big = 1n, text = "4";
    const xs = [0, 0];
    a += 2; a **= 2; a >>= 1; a %= 7;
    b ??= 1; b &&= 2; b ||= missing;
    xs[i] = ++i; xs[i++] += 5; big--; text++;
    [a, b, i, xs, big, text]`,
  "unary and logical operators": `
    [-"3", +true, ~5n, !0, void 1, typeof missing, typeof null, 0 || "a", 0 ?? 1, 1 && 2, (1, 2)]`,
  "optional chains": `
    const o = { n: 1, f() { return this.n; } }, none = null;
    [none?.a.b.c, o.g?.().x, o?.f(), (o?.f)(), none?.[missing], delete none?.a]`,
  exceptions: `
    const log = [];
    function f() { try { throw { code: 7 }; } catch ({ code }) { return code; } finally { log.push("f"); } }
    function g() { try { throw 1; } finally { return "cancelled"; } }
    try { try { null.x; } finally { log.push("inner"); } } catch (e) { log.push(e instanceof TypeError); }
    try { JSON.parse("{"); } catch { log.push("host"); }
    [f(), g(), log]`,
};

/** Programs that throw, with the name of the error. */
export const THROWING = [
  ["missing", "ReferenceError"],
  ["missing = 1", "ReferenceError"],
  ["let x = 1; { x; let x = 2; }", "ReferenceError"],
  ["typeof x; let x;", "ReferenceError"],
  ["const x = 1; x = 2", "TypeError"],
  ["for (const x of [1]) x++", "TypeError"],
  ["({}).f()", "TypeError"],
  ["new (() => {})", "TypeError"],
  ["const {} = null", "TypeError"],
  ["const [] = 1", "TypeError"],
  ["(null?.a).b", "TypeError"],
  ["Object.freeze({ a: 1 }).a = 2", "TypeError"],
  ["throw new RangeError('x')", "RangeError"],
  ["let let = ", "SyntaxError"],
];

export const OPERATORS = "+ - * / % ** & | ^ << >> >>> < <= > >= == != === !== in instanceof".split(
  " ",
);

export const OPERANDS = [
  ...["0", "-0", "2", "-1.5", "NaN", "0n", "2n", "''", "'2'", "'10'", "'length'", "true", "false"],
  ...["null", "undefined", "Symbol.iterator", "[]", "[2]", "{}", "Array", "new Date(0)"],
  ...["{ valueOf: () => 3 }", "Object.create(null)"],
];
