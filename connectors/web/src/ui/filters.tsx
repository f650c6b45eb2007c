import { useEffect, useState } from "preact/hooks";
import { apiUrl } from "../api/client";
import type { Params } from "../api/types";
import { place, setParams } from "../app/router";
import { Icon } from "./icon";

/** Values with their labels. Pairs, since an object would put names that look like numbers first. */
export type Options = (readonly [value: string, label: string])[];
export const named = (names: readonly string[] = [], label = (name: string) => name): Options =>
  names.map((name) => [name, label(name)]);

export interface Filter {
  name: string;
  label: string;
  /** With `"date"`, the user gives a day. */
  options: Options | "date";
  /** What no choice means, where that is not "all". */
  otherwise?: string;
  /** What the server is asked while nothing is chosen. */
  usual?: Params;
  /** What the server is asked, where that is not the name and the value. */
  params?: (value: string) => Params;
}

export function filterParams(filters: Filter[]): Params {
  const { params } = place.value;
  const each = filters.map(({ name, params: toParams, usual }) => {
    const value = params[name];
    if (!value && usual) return usual;
    return value && toParams ? toParams(value) : { [name]: value };
  });
  return Object.assign({ q: params.q }, ...each) as Params;
}

export function FilterSelect({ filter: { name, label, options, otherwise } }: { filter: Filter }) {
  const value = place.value.params[name] ?? "";
  if (options === "date") {
    return (
      <label class="date-filter">
        {label}
        <input
          type="date"
          max="9999-12-31"
          class={value && "set"}
          value={value}
          onChange={(event) => setParams({ [name]: event.currentTarget.value })}
        />
      </label>
    );
  }
  if (!options.length && !value) return null;
  // A link may name a value that is no longer in use, and a filter that is on must be seen.
  const all = value && !options.some(([known]) => known === value) ? [...options, ...named([value])] : options;
  return (
    <select
      aria-label={label}
      class={value && "set"}
      value={value}
      onChange={(event) => setParams({ [name]: event.currentTarget.value })}
    >
      <option value="">{otherwise ?? `${label}: all`}</option>
      {all.map(([option, text]) => (
        <option key={option} value={option}>
          {text}
        </option>
      ))}
    </select>
  );
}

const typingPauseMs = 200;

export function Search() {
  const asked = place.value.params.q ?? "";
  const [typed, setTyped] = useState<string>();
  useEffect(() => {
    if (typed === undefined) return undefined;
    const timer = setTimeout(() => {
      setParams({ q: typed });
      setTyped(undefined);
    }, typingPauseMs);
    return () => clearTimeout(timer);
  }, [typed]);
  return (
    <label class="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label="Search"
        placeholder="Search"
        maxLength={200}
        value={typed ?? asked}
        onInput={(event) => setTyped(event.currentTarget.value)}
      />
    </label>
  );
}

export const FilterBar = ({ filters }: { filters: Filter[] }) => (
  <>
    <Search />
    {filters.map((filter) => (
      <FilterSelect key={filter.name} filter={filter} />
    ))}
  </>
);

export const Downloads = ({ path, params }: { path: string; params?: Params }) => (
  <span class="downloads">
    {["csv", "xlsx"].map((format) => (
      <a key={format} class="button quiet" href={apiUrl(`${path}.${format}`, params)} download>
        <Icon name="download" />
        {format.toUpperCase()}
      </a>
    ))}
  </span>
);
