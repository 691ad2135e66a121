for (const timer of document.querySelectorAll<HTMLElement>('.wp-block-recipe-kit-timer')) {
	const button = timer.querySelector('button');
	const display = timer.querySelector<HTMLElement>('[role="timer"]');
	if (!button || !display) {
		continue;
	}
	button.addEventListener('click', async () => {
		button.disabled = true;
		try {
			// Most readers never start a timer, so its code loads on the first click.
			const { countDown } = await import(/* webpackChunkName: "countdown" */ './countdown');
			await countDown(Number(timer.dataset.minutes), display);
		} finally {
			button.disabled = false;
		}
	});
}
