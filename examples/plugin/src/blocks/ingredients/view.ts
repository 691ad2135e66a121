import { getContext, store } from '@wordpress/interactivity';
import variables from 'wp-autopack/variables';

interface Context {
	servings: number;
	/** Set on each ingredient's row. */
	perServing: number;
}

store('recipe-kit/ingredients', {
	state: {
		get amount() {
			const { servings, perServing } = getContext<Context>();
			return Math.round(servings * perServing * 100) / 100;
		},
		get isSmallest() {
			return getContext<Context>().servings <= 1;
		},
		get isLargest() {
			return getContext<Context>().servings >= variables.max_servings;
		},
	},
	actions: {
		fewer() {
			getContext<Context>().servings--;
		},
		more() {
			getContext<Context>().servings++;
		},
	},
});
