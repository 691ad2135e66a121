// Written by wp-autopack from block.json files, theme.json and the variables. Do not edit it.
// Each build and "wp-autopack types" bring it up to date.
/* eslint-disable */
export {};

// prettier-ignore
declare global {
	interface WpAutopackBlocks {
		"recipe-kit/ingredients": {
			metadata: typeof import("./blocks/ingredients/block.json");
			attributes: {
				servings: number;
				items: Array<{
					amount: number;
					name: string;
				}>;
			};
			supported: {
				className?: string;
				style?: Record<string, unknown>;
				lock?: Record<string, unknown>;
				metadata?: Record<string, unknown>;
			};
			context: {};
		};
		"recipe-kit/timer": {
			metadata: typeof import("./blocks/timer/block.json");
			attributes: {
				label: string;
				minutes: number;
			};
			supported: {
				className?: string;
				style?: Record<string, unknown>;
				lock?: Record<string, unknown>;
				metadata?: Record<string, unknown>;
			};
			context: {};
		};
		"recipe-kit/tip": {
			metadata: typeof import("./blocks/tip/block.json");
			attributes: {
				text: string;
			};
			supported: {
				className?: string;
				style?: Record<string, unknown>;
				lock?: Record<string, unknown>;
				metadata?: Record<string, unknown>;
			};
			context: {};
		};
	}
	interface WpAutopackGeneratedVariables {
		values: {
			font_size: number;
			accent: string;
			ink: string;
			paper: string;
			rule: string;
			max_servings: number;
		};
	}
}
