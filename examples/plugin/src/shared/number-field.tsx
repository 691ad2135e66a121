// The editor scripts of two blocks import this. With `sharedChunks`, the editor loads it and fraction.js once.
import Fraction from 'fraction.js';
import { useState } from 'react';
import classes from './number-field.module.scss';

interface Props {
	value: number;
	min: number;
	max?: number;
	isWhole?: boolean;
	'aria-label'?: string;
	onChange: (value: number) => void;
}

function parse(text: string): number | undefined {
	try {
		return new Fraction(text.trim()).valueOf();
	} catch {
		return undefined;
	}
}

/** Takes numbers as cooks write them, such as "1 1/2", and reports those that it can read. */
export function NumberField({ value, min, max = Infinity, isWhole, onChange, ...input }: Props) {
	const [draft, setDraft] = useState<string>();

	function change(text: string) {
		setDraft(text);
		const typed = parse(text);
		if (typed !== undefined) {
			onChange(Math.min(max, Math.max(min, isWhole ? Math.round(typed) : typed)));
		}
	}

	return (
		<input
			{...input}
			className={classes.field}
			value={draft ?? new Fraction(value).toFraction(true)}
			onChange={({ target }) => change(target.value)}
			onBlur={() => setDraft(undefined)}
		/>
	);
}
