import type { Locations } from '../../options/entry-schema.js';
import type { Loading } from '../../options/path-query.js';
import type { Hook } from '../plan.js';

const defaultPriority = 10;

const actions = {
	clientView: ['wp_enqueue_scripts'],
	clientEditor: ['enqueue_block_editor_assets'],
	blockAssets: ['enqueue_block_assets'],
	admin: ['admin_enqueue_scripts'],
	login: ['login_enqueue_scripts'],
	analytics: ['plaudit_enqueue_analytics'],
	// Core fires only the first; some sites fire the second themselves.
	customizer: ['customize_controls_enqueue_scripts', 'customizer_enqueue_scripts'],
} satisfies Partial<Record<keyof Locations, string[]>>;

function timing(value: Exclude<Locations['admin'], false | undefined>): Omit<Hook, 'name'> {
	if (typeof value === 'number' || value === true) {
		return { priority: value === true ? defaultPriority : value };
	}
	const { hook_name: pages, priority = defaultPriority } =
		typeof value === 'string' || Array.isArray(value) ? { hook_name: value } : value;
	return { priority, pages: pages === undefined ? undefined : [pages].flat() };
}

export function hooksOf(locations: Locations): Hook[] {
	return Object.entries(actions).flatMap(([location, names]) => {
		const value = locations[location as keyof typeof actions];
		return value === undefined || value === false
			? []
			: names.map((name) => ({ name, ...timing(value) }));
	});
}

export function registerPriority({ register = true }: Locations): number | false {
	return register === true ? defaultPriority : register;
}

export function scriptArguments({ registerScriptArgs: args }: Locations): Loading {
	if (args === 'lazy') {
		return { strategy: 'defer', in_footer: true };
	}
	if (typeof args === 'object') {
		return Object.fromEntries(Object.entries(args).filter(([, value]) => value !== undefined));
	}
	return args === undefined ? {} : { in_footer: args };
}
