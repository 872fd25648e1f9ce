import type { Case } from "../case.js";

/** Validation, ORMs and syntax trees. No ORM here connects to anything. */
export const DATA: Case[] = [
  {
    name: "zod",
    types: `import type { z } from "zod";`,
    imports: `import * as zod from "zod";`,
    values: [
      ["z.ZodString", "zod.string()"],
      ["z.ZodObject", "zod.object({})"],
      ["z.ZodType", "zod.boolean()"],
      ["z.ZodError", "zod.string().safeParse(1).error!"],
    ],
  },
  {
    name: "yup",
    types: `import type { AnySchema, StringSchema, ValidationError } from "yup";`,
    imports: `import * as yup from "yup";`,
    values: [
      ["StringSchema", "yup.string()"],
      ["AnySchema", "yup.number()"],
      ["ValidationError", 'new yup.ValidationError("no")'],
    ],
  },
  {
    name: "joi",
    types: `import type { NumberSchema, StringSchema, ValidationError } from "joi";`,
    imports: `import Joi from "joi";`,
    values: [
      ["StringSchema", "Joi.string()"],
      ["NumberSchema", "Joi.number()"],
      ["ValidationError", "Joi.string().validate(1).error!"],
    ],
  },
  {
    name: "valibot",
    types: `import type { GenericSchema, StringSchema } from "valibot";`,
    imports: `import * as v from "valibot";`,
    values: [
      ["StringSchema<undefined>", "v.string()"],
      ["GenericSchema", "v.number()"],
    ],
  },
  {
    name: "ajv",
    types: `import type { Ajv, ErrorObject, ValidateFunction } from "ajv";`,
    imports: `import { Ajv as A } from "ajv";`,
    setup: `const validate = new A().compile({ type: "string" }); validate(1);`,
    values: [
      ["Ajv", "new A()"],
      ["ValidateFunction", "validate"],
      ["ErrorObject", "validate.errors![0]!"],
    ],
  },
  {
    name: "@sinclair/typebox",
    types: `import type { TNumber, TString } from "@sinclair/typebox";`,
    imports: `import { Type } from "@sinclair/typebox";`,
    values: [
      ["TString", "Type.String()"],
      ["TNumber", "Type.Number()"],
    ],
  },
  {
    name: "superstruct",
    types: `import type { Struct, StructError } from "superstruct";`,
    imports: `import * as s from "superstruct";`,
    values: [
      ["Struct<any>", "s.string()"],
      ["StructError", "s.validate(1, s.string())[0]!"],
    ],
  },
  {
    name: "drizzle-orm",
    types: `import type { Column, SQL, Table } from "drizzle-orm";`,
    imports: `import { sql } from "drizzle-orm"; import { pgTable, text } from "drizzle-orm/pg-core"; import { drizzle } from "drizzle-orm/pg-proxy";`,
    setup: `const table = pgTable("t", { a: text() });`,
    values: [
      ["Table", "table"],
      ["Column", "table.a"],
      ["SQL", 'sql.raw("1")'],
      ["Promise<unknown>", "drizzle(async () => ({ rows: [] })).select().from(table)"],
    ],
  },
  {
    name: "knex",
    types: `import type { Knex } from "knex";`,
    imports: `import knex from "knex";`,
    guards: [`(x: any): x is Knex => typeof x === "function" && "client" in x`],
    setup: `const db = knex({ client: "pg" });`,
    values: [
      ["Knex", "db"],
      ["Knex.QueryBuilder", 'db("t")'],
      ["Knex.Raw", 'db.raw("1")'],
    ],
  },
  {
    name: "kysely",
    types: `import type { CompiledQuery, Kysely, RawBuilder, SelectQueryBuilder } from "kysely";`,
    imports: `import * as k from "kysely";`,
    setup: `const db = new k.Kysely<any>({ dialect: { createAdapter: () => new k.SqliteAdapter(), createDriver: () => new k.DummyDriver(),
      createIntrospector: (of) => new k.SqliteIntrospector(of), createQueryCompiler: () => new k.SqliteQueryCompiler() } });`,
    values: [
      ["Kysely<any>", "db"],
      ["SelectQueryBuilder<any, any, any>", 'db.selectFrom("t")'],
      ["RawBuilder<unknown>", 'k.sql.raw("1")'],
      ["CompiledQuery", 'db.selectFrom("t").selectAll().compile()'],
    ],
  },
  {
    name: "sequelize",
    types: `import type { Model, Utils, ValidationError } from "sequelize";`,
    imports: `import * as s from "sequelize";`,
    setup: `const db = new s.Sequelize({ dialect: "mysql", dialectModule: {} });`,
    values: [
      ["Model", 'db.define("t", {}).build()'],
      ["Utils.Literal", 's.literal("1")'],
      ["ValidationError", 'new s.ValidationError("no", [])'],
    ],
  },
  {
    name: "mongoose",
    types: `import type { Document, HydratedDocument, Query, Schema, Types } from "mongoose";`,
    imports: `import mongoose from "mongoose";`,
    setup: `const User = mongoose.model("User", new mongoose.Schema({ name: String }, { autoCreate: false, autoIndex: false }));`,
    values: [
      ["Document", "new User()"],
      ["HydratedDocument<{ name: string }>[]", '[new User({ name: "a" }) as never]'],
      ["Query<any, any>", "User.find()"],
      ["Schema", "new mongoose.Schema()"],
      ["Types.ObjectId", "new User()._id"],
      ["Promise<unknown>", "User.aggregate() as never"],
    ],
  },
  {
    name: "acorn",
    types: `import type { Identifier, Literal, Node, Program } from "acorn";`,
    imports: `import * as acorn from "acorn";`,
    setup: `const parse = (text: string) => acorn.parseExpressionAt(text, 0, { ecmaVersion: 2022 });`,
    values: [
      ["Identifier", 'parse("a") as Identifier'],
      ["Literal", 'parse("1") as Literal'],
      ["Program", 'acorn.parse("a + 1", { ecmaVersion: 2022 })'],
      ["Node", 'parse("a + 1")'],
    ],
  },
  {
    name: "@babel/types",
    types: `import type { BinaryExpression, Identifier } from "@babel/types";`,
    imports: `import * as t from "@babel/types";`,
    values: [
      ["Identifier", 't.identifier("a")'],
      ["BinaryExpression", 't.binaryExpression("+", t.identifier("a"), t.numericLiteral(1))'],
    ],
  },
  {
    name: "postcss",
    types: `import type { Declaration, Node, Root, Rule } from "postcss";`,
    imports: `import postcss from "postcss";`,
    values: [
      ["Root", 'postcss.parse("a {}")'],
      ["Rule", "postcss.rule()"],
      ["Declaration", 'postcss.decl({ prop: "a", value: "b" })'],
      ["Node", "postcss.comment()"],
    ],
  },
  {
    name: "graphql",
    types: `import type { DocumentNode, GraphQLError, GraphQLScalarType, GraphQLSchema } from "graphql";`,
    imports: `import * as graphql from "graphql";`,
    values: [
      ["DocumentNode", 'graphql.parse("{ a(b: 1) }")'],
      ["GraphQLSchema", 'graphql.buildSchema("type Query { a: Int }")'],
      ["GraphQLScalarType", "graphql.GraphQLInt"],
      ["GraphQLError", 'new graphql.GraphQLError("no")'],
    ],
  },
  {
    name: "yaml",
    types: `import type { Document, Scalar, YAMLMap } from "yaml";`,
    imports: `import { parseDocument } from "yaml";`,
    values: [
      ["Document", 'parseDocument("a")'],
      ["Scalar", 'parseDocument("a").contents as Scalar'],
      ["YAMLMap.Parsed", 'parseDocument("a: 1").contents as YAMLMap.Parsed'],
    ],
  },
  {
    name: "domhandler",
    types: `import type { Element, Node, Text } from "domhandler";`,
    imports: `import * as dom from "domhandler";`,
    values: [
      ["Element", 'new dom.Element("p", {})'],
      ["Text", 'new dom.Text("a")'],
      ["Node", 'new dom.Comment("a")'],
    ],
  },
];
