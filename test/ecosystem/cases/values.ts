import type { Case } from "../case.js";

/** Dates, numbers, ids and collections. */
export const VALUES: Case[] = [
  {
    name: "dayjs",
    types: `import type { Dayjs } from "dayjs";`,
    imports: `import dayjs from "dayjs";`,
    values: [
      ["Dayjs", "dayjs()"],
      ["Date", "dayjs().toDate()"],
    ],
  },
  {
    name: "moment",
    types: `import type { Dayjs } from "dayjs"; import type { Duration, Moment } from "moment";`,
    imports: `import dayjs from "dayjs"; import moment from "moment";`,
    values: [
      ["Moment", "moment()"],
      ["Dayjs", "dayjs()"],
      ["Duration", "moment.duration(1)"],
    ],
  },
  {
    name: "luxon",
    types: `import type { DateTime, Duration, Interval, Zone } from "luxon";`,
    imports: `import * as luxon from "luxon";`,
    values: [
      ["DateTime", "luxon.DateTime.now()"],
      ["Duration", "luxon.Duration.fromMillis(1)"],
      ["Interval", "luxon.Interval.after(new Date(), 1)"],
      ["Zone", "luxon.DateTime.now().zone"],
    ],
  },
  {
    name: "@js-temporal/polyfill",
    types: `import type { Temporal } from "@js-temporal/polyfill";`,
    imports: `import { Temporal as T } from "@js-temporal/polyfill";`,
    values: [
      ["Temporal.PlainDate", "T.Now.plainDateISO()"],
      ["Temporal.Instant", "T.Now.instant()"],
    ],
  },
  {
    name: "@js-joda/core",
    types: `import type { Duration, LocalDate, Temporal } from "@js-joda/core";`,
    imports: `import * as joda from "@js-joda/core";`,
    values: [
      ["LocalDate", "joda.LocalDate.of(2020, 1, 1)"],
      ["Duration", "joda.Duration.ofDays(1)"],
      ["Temporal", "joda.Instant.now()"],
    ],
  },
  {
    name: "decimal.js",
    types: `import type { Decimal } from "decimal.js";`,
    imports: `import { Decimal as D } from "decimal.js";`,
    values: [["Decimal", "new D(1).plus(1)"]],
  },
  {
    name: "big.js",
    types: `import type { Big } from "big.js";`,
    imports: `import big from "big.js";`,
    values: [["Big", "big(1).plus(1)"]],
  },
  {
    name: "bignumber.js",
    types: `import type BigNumber from "bignumber.js";`,
    imports: `import B from "bignumber.js";`,
    values: [["BigNumber", "new B(1).plus(1)"]],
  },
  {
    name: "bn.js",
    types: `import type BN from "bn.js";`,
    imports: `import Whole from "bn.js";`,
    values: [["BN", "new Whole(1)"]],
  },
  {
    name: "long",
    types: `import type Long from "long";`,
    imports: `import L from "long";`,
    values: [["Long", "L.fromNumber(1)"]],
  },
  {
    name: "fraction.js",
    types: `import type { Fraction as Maker } from "fraction.js"; type Fraction = InstanceType<typeof Maker>;`,
    imports: `import { Fraction as F } from "fraction.js";`,
    values: [["Fraction", "new F(1, 2).add(1)"]],
  },
  {
    name: "bson",
    types: `import type { Binary, ObjectId, UUID } from "bson";`,
    imports: `import * as bson from "bson";`,
    values: [
      ["ObjectId", "new bson.ObjectId()"],
      ["UUID", "new bson.UUID()"],
      ["Binary", "new bson.Binary()"],
    ],
  },
  {
    name: "semver",
    types: `import type { Range, SemVer } from "semver";`,
    imports: `import semver from "semver";`,
    values: [
      ["SemVer", 'semver.parse("1.0.0")!'],
      ["Range", 'new semver.Range("1")'],
    ],
  },
  {
    name: "immutable",
    types: `import type { List, Map as Keyed, Set as Unique } from "immutable";`,
    imports: `import * as I from "immutable";`,
    values: [
      ["List<unknown>", "I.List([1])"],
      ["Keyed<unknown, unknown>", "I.Map([[1, 1]])"],
      ["Unique<unknown>", "I.Set([1])"],
      ["Map<unknown, unknown>", "new Map()"],
    ],
  },
  {
    name: "lru-cache",
    types: `import type { LRUCache } from "lru-cache";`,
    imports: `import * as lru from "lru-cache";`,
    values: [
      ["LRUCache<any, any>", "new lru.LRUCache({ max: 1 })"],
      ["Map<unknown, unknown>", "new Map()"],
    ],
  },
  {
    name: "bluebird",
    types: `import type Bluebird from "bluebird";`,
    imports: `import B from "bluebird";`,
    values: [
      ["Bluebird<unknown>", "B.resolve(1)"],
      ["Promise<unknown>", "Promise.resolve(1)"],
    ],
  },
  {
    name: "neverthrow",
    types: `import type { Err, Ok, ResultAsync } from "neverthrow";`,
    imports: `import { err, ok, okAsync } from "neverthrow";`,
    values: [
      ["Ok<unknown, unknown>", "ok(1)"],
      ["Err<unknown, unknown>", "err(1)"],
      ["ResultAsync<unknown, unknown>", "okAsync(1)"],
    ],
  },
  {
    name: "type-fest",
    isModuleOnly: true,
    types: `import type { JsonArray, Tagged } from "type-fest";`,
    imports: "",
    values: [
      ['Tagged<{ id: number }, "saved">', '{ id: 1 } as Tagged<{ id: number }, "saved">'],
      ["JsonArray", "[1, [null]]"],
    ],
  },
  {
    name: "chalk",
    isModuleOnly: true,
    types: `import type { ChalkInstance } from "chalk";`,
    imports: `import chalk from "chalk";`,
    values: [["ChalkInstance", "chalk.red"]],
  },
  {
    name: "commander",
    types: `import type { Command, Option } from "commander";`,
    imports: `import * as commander from "commander";`,
    values: [
      ["Command", "commander.program"],
      ["Option", 'commander.createOption("-a")'],
    ],
  },
];
