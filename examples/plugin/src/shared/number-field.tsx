// The editor scripts of two blocks import this. With `sharedChunks`, the editor loads it once.
import { useState, type InputHTMLAttributes } from 'react';
import classes from './number-field.module.scss';

type Props = Omit<InputHTMLAttributes<HTMLInputElement>, 'onChange'> & {
	value: number;
	min: number;
	max?: number;
	step?: number;
	onChange: (value: number) => void;
};

/** Reports only numbers within its limits, and lets the text be anything while it is being typed. */
export function NumberField({ value, min, max = Infinity, step, onChange, ...input }: Props) {
	const [draft, setDraft] = useState<string>();

	function change(text: string) {
		setDraft(text);
		const typed = Number.parseFloat(text);
		if (Number.isFinite(typed)) {
			const stepped = step ? Math.round(typed / step) * step : typed;
			onChange(Math.min(max, Math.max(min, stepped)));
		}
	}

	return (
		<input
			{...input}
			className={classes.field}
			type="number"
			min={min}
			max={Number.isFinite(max) ? max : undefined}
			step={step ?? 'any'}
			value={draft ?? value}
			onChange={({ target }) => change(target.value)}
			onBlur={() => setDraft(undefined)}
		/>
	);
}
