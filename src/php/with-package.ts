/** An expression that includes assets-loader.php from a folder of the output. */
export function includePackage(folder: string): string {
	return `include __DIR__ . '/${folder.replace(/[^/]+\/?/g, '../')}assets-loader.php'`;
}

/**
 * Runs statements with `$package`, in a function, so that no variable of the including file is touched. While a
 * deploy has not brought assets-loader.php yet, they are passed over.
 */
export function withPackage(folder: string, statements: string): string {
	// With the m flag, ^ would also match after a U+2028 within a string.
	const body = statements.replace(/(?:^|(?<=\n))(?!\n)/g, '\t');
	return `( static function ( $package ): void {
	if ( ! is_object( $package ) ) {
		return;
	}
${body}
} )( ${includePackage(folder)} )`;
}
