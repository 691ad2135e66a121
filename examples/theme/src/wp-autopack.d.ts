// Written by wp-autopack from block.json files, theme.json and the variables. Do not edit it.
// Each build and "wp-autopack types" bring it up to date.
/* eslint-disable */
export {};

// prettier-ignore
declare global {
	interface WpAutopackBlocks {
		"fieldnotes/reading-time": {
			metadata: typeof import("./blocks/reading-time/block.json");
			attributes: {};
			supported: {
				className?: string;
				style?: Record<string, unknown>;
				lock?: Record<string, unknown>;
				metadata?: Record<string, unknown>;
			};
			context: {
				postId?: number | string;
			};
		};
	}
	interface WpAutopackGeneratedVariables {
		values: {
			wp: {
				preset: {
					color: {
						base: string;
						contrast: string;
						accent: string;
						tint: string;
					};
				};
				custom: {};
				layout: {
					"content-size": string;
					"wide-size": string;
				};
				raw: {
					preset: {
						color: {
							base: string;
							contrast: string;
							accent: string;
							tint: string;
						};
					};
					custom: {};
					layout: {
						"content-size": string;
						"wide-size": string;
					};
				};
			};
			font_size: number;
			wide_screen: string;
		};
	}
}
