import type { Case } from "../case.js";

/** Reactive state and user interfaces. */
export const INTERFACES: Case[] = [
  {
    name: "vue",
    needsDom: true,
    types: `import type { App, ComputedRef, Ref, VNode } from "vue";`,
    imports: `import { computed, createApp, h, ref } from "vue";`,
    guards: [`(x: any): x is VNode => x?.__v_isVNode === true`],
    values: [
      ["Ref<unknown>", "ref(1)"],
      ["ComputedRef<unknown>", "computed(() => 1)"],
      ["VNode", 'h("p", [h("b", "a")])'],
      ["App", "createApp({})"],
    ],
  },
  {
    name: "mobx",
    types: `import type { IObservableArray, IObservableValue, ObservableSet } from "mobx";`,
    imports: `import { observable } from "mobx";`,
    values: [
      ["Map<unknown, unknown>", "observable.map()"],
      ["ObservableSet", "observable.set()"],
      ["Set<unknown>", "new Set()"],
      ["IObservableArray", "observable.array()"],
      ["IObservableValue<unknown>", "observable.box(1)"],
    ],
  },
  {
    name: "rxjs",
    types: `import type { Observable, Subject, Subscription } from "rxjs";`,
    imports: `import * as rx from "rxjs";`,
    values: [
      ["Observable<unknown>", "rx.of(1)"],
      ["Subject<any>", "new rx.BehaviorSubject(1)"],
      ["Subscription", "rx.of(1).subscribe()"],
    ],
  },
  {
    name: "@preact/signals-core",
    types: `import type { ReadonlySignal, Signal } from "@preact/signals-core";`,
    imports: `import { signal } from "@preact/signals-core";`,
    values: [
      ["Signal", "signal(1)"],
      ["ReadonlySignal[]", "[signal(1)]"],
    ],
  },
  {
    name: "@reduxjs/toolkit",
    types: `import type { PayloadAction, Slice, Store } from "@reduxjs/toolkit";`,
    imports: `import { configureStore, createAction, createSlice } from "@reduxjs/toolkit";`,
    setup: `const slice = createSlice({ name: "a", initialState: 0, reducers: {} });`,
    values: [
      ["Store", "configureStore({ reducer: slice.reducer })"],
      ["Slice", "slice"],
      ["PayloadAction<number>", 'createAction<number>("a")(1)'],
    ],
  },
  {
    name: "immer",
    types: `import type { Immer, Patch } from "immer";`,
    imports: `import * as immer from "immer";`,
    setup: `immer.enablePatches();`,
    values: [
      ["Immer", "new immer.Immer()"],
      ["Patch", "immer.produceWithPatches({ a: 1 }, (draft) => void draft.a++)[1][0]!"],
    ],
  },
  {
    name: "jotai",
    types: `import type { Atom, PrimitiveAtom } from "jotai/vanilla";`,
    imports: `import { atom } from "jotai/vanilla";`,
    values: [
      ["Atom<unknown>", "atom(() => 1)"],
      ["PrimitiveAtom<any>", "atom(1)"],
    ],
  },
  {
    name: "react",
    types: `import type { ComponentType, Context, CSSProperties, ReactElement, RefObject } from "react";`,
    imports: `import { createContext, createElement, createRef, memo } from "react";`,
    guards: [
      `<P>(x: any): x is ComponentType<P> => typeof x === "function" || /memo|forward_ref|lazy/.test(String(x?.$$typeof))`,
      `<T>(x: any): x is Context<T> => x?.$$typeof === Symbol.for("react.context")`,
    ],
    values: [
      ["ReactElement", 'createElement("p")'],
      ["ComponentType<{ a: number }>", "memo((_: { a: number }) => null)"],
      ["Context<any>", "createContext(1)"],
      ["RefObject<unknown>", "createRef()"],
      ["CSSProperties[]", "[{ width: 1 }]"],
    ],
  },
  {
    name: "preact",
    types: `import type { Component, VNode } from "preact";`,
    imports: `import * as preact from "preact";`,
    values: [
      ["VNode<any>", 'preact.h("p", null)'],
      ["Component", "new (class extends preact.Component { render() { return null; } })()"],
    ],
  },
  {
    name: "lit",
    isModuleOnly: true,
    types: `import type { CSSResult, TemplateResult } from "lit";`,
    imports: `import { css, html } from "lit";`,
    values: [
      ["TemplateResult", "html`<p>${1}</p>`"],
      ["CSSResult", "css`p {}`"],
    ],
  },
  {
    name: "eventemitter3",
    types: `import type { EventEmitter } from "eventemitter3";`,
    imports: `import { EventEmitter as E } from "eventemitter3";`,
    values: [["EventEmitter", "new E()"]],
  },
];
