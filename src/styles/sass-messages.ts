// What the main thread and the Sass thread say to each other.
import type { Problem } from '../input/problem.js';
import type { CompiledStyle, StyleJob } from './style-job.js';

/** The part of a job that can cross to another thread. */
export type JobData = Omit<StyleJob, 'createResolver' | 'trace'>;

export type ToSass =
	| { type: 'compile'; id: number; job: JobData }
	| { type: 'resolved'; id: number; file?: string }
	| { type: 'close' };

export type FromSass =
	| { type: 'resolve'; id: number; jobId: number; folder: string; request: string }
	| {
			type: 'compiled';
			id: number;
			outcome: { style: CompiledStyle } | { errors: Problem[] };
			trace: StyleJob['trace'];
	  };
