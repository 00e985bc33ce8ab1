import type { Component } from "svelte";

export type Icon = Component<{ size?: number; strokeWidth?: number }>;

export interface Option<Value> {
  value: Value;
  label: string;
}

/** What every labelled control takes. */
export interface FieldProps {
  label: string;
  /** One line that explains a term of art, behind a question mark. */
  help?: string;
  /** A line that is always shown under the control. */
  hint?: string;
  error?: string;
  /** Doubts a value that is valid but unlikely to be meant. */
  caution?: string;
  /** Marks the control where its error is shown elsewhere. */
  invalid?: boolean;
  /** Puts the label at the left of the control instead of above it. */
  inline?: boolean;
  /** Leaves the label to screen readers. */
  hideLabel?: boolean;
}

export interface MenuItem {
  label: string;
  run(): void;
  icon?: Icon;
  shortcut?: string;
  /** Makes the item one of a set of choices. */
  checked?: boolean;
  disabled?: boolean;
  danger?: boolean;
  /** Draws a line above the item. */
  separated?: boolean;
}
