// The types of a project's blocks, from the file that the `types` option writes.

declare global {
	/** By block name: `metadata`, `attributes`, `supported` and `context`. */
	// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by the written file
	interface WpAutopackBlocks {}
}

interface Described {
	/** block.json as TypeScript reads it now: the names are exact, but "string" and "number" are both just strings. */
	metadata: unknown;
	attributes: object;
	/** The attributes that `supports` adds. */
	supported: object;
	context: object;
}

/** The name of one of the project's blocks. */
export type BlockName = [keyof WpAutopackBlocks] extends [never]
	? 'Set types: true in the config, then run: wp-autopack types'
	: keyof WpAutopackBlocks;

type Description<Name> = Name extends keyof WpAutopackBlocks ? WpAutopackBlocks[Name] & Described : Described;

type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** Names come from block.json itself, so that a renamed attribute is an error even before the types are written anew. */
type Current<Metadata, Written> = 0 extends 1 & Metadata
	? Written
	: Metadata extends { attributes: infer Live }
		? Pick<Written, keyof Written & keyof Live> & {
				[Key in Exclude<keyof Live, keyof Written | keyof unknown[]>]?: unknown;
			}
		: unknown;

/** The attributes of a block. Those without a default are optional. */
export type BlockAttributes<Name extends BlockName> = Flat<
	Current<Description<Name>['metadata'], Description<Name>['attributes']> & Description<Name>['supported']
>;

/** What `usesContext` asks for. A value is missing where no ancestor provides it. */
export type BlockContext<Name extends BlockName> = Flat<Description<Name>['context']>;

export interface BlockSaveProps<Name extends BlockName> {
	attributes: Readonly<BlockAttributes<Name>>;
}

export interface BlockEditProps<Name extends BlockName> extends BlockSaveProps<Name> {
	setAttributes: (attributes: Partial<BlockAttributes<Name>>) => void;
	context: BlockContext<Name>;
	clientId: string;
	isSelected: boolean;
}

/* eslint-disable @typescript-eslint/no-explicit-any -- must fit every release of WordPress's and React's types */
/**
 * An earlier version of a block. WordPress's own type gives its functions unknown attributes, which takes a cast. These are
 * methods, so each may name the attributes that the block had then. `Now` is what it has today.
 */
export interface BlockDeprecation<Now = any> {
	apiVersion?: number;
	attributes: Record<string, any>;
	supports?: Record<string, any>;
	save(props: { attributes: Record<string, any> }): any;
	isEligible?(attributes: Record<string, any>, innerBlocks: any[], data?: any): boolean;
	migrate?(attributes: Record<string, any>, innerBlocks: any[]): Now | [Now, any[]];
}
