const step = (text) => `<!-- wp:list-item --><li>${text}</li><!-- /wp:list-item -->`;

const ingredients = {
	servings: 4,
	items: [
		{ amount: 250, name: 'g flour' },
		{ amount: 500, name: 'ml milk' },
		{ amount: 4, name: 'eggs' },
		{ amount: 2, name: 'tbsp melted butter' },
	],
};

/** A post that uses every block of examples/plugin. */
export const recipePost = {
	title: 'Sunday pancakes',
	content: `<!-- wp:recipe-kit/ingredients ${JSON.stringify(ingredients)} /-->

<!-- wp:list {"ordered":true,"className":"is-style-recipe-steps"} -->
<ol class="wp-block-list is-style-recipe-steps">
${step('Whisk everything into a smooth batter.')}
${step('Let it rest while the pan heats up.')}
${step('Fry thin pancakes until golden on both sides.')}
</ol>
<!-- /wp:list -->

<!-- wp:recipe-kit/timer {"label":"Rest the batter","minutes":20} /-->

<!-- wp:recipe-kit/tip -->
<aside class="wp-block-recipe-kit-tip"><p>For a savoury batch, stir in a handful of chopped herbs.</p></aside>
<!-- /wp:recipe-kit/tip -->`,
};
