<?php

namespace WpAutopack;

/** Runs code at the right moment, however late a loader is included. */
final class Hooks {
	/** Whether a callback added now, at this priority, would have missed its turn. */
	private static function has_passed( string $hook, int $priority ): bool {
		if ( ! doing_action( $hook ) ) {
			return did_action( $hook ) > 0;
		}
		$current = isset( $GLOBALS['wp_filter'][ $hook ] ) ? $GLOBALS['wp_filter'][ $hook ]->current_priority() : false;
		return false !== $current && $current >= $priority;
	}

	/**
	 * To activate or uninstall a plugin, core includes its file long after `init`. The rest of that file has not run
	 * yet, and the plugin is not active, so it gets what add_action() would give it: nothing.
	 */
	private static function is_core_trying_a_plugin(): bool {
		$callee = '';
		// phpcs:ignore WordPress.PHP.DevelopmentFunctions.error_log_debug_backtrace -- no hook or constant marks the end of that include.
		foreach ( array_column( debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS ), 'function' ) as $caller ) {
			if ( 'include_once' === $callee && in_array( $caller, array( 'plugin_sandbox_scrape', 'uninstall_plugin' ), true ) ) {
				return true;
			}
			$callee = $caller;
		}
		return false;
	}

	/** Whether work that belongs on this hook is to be made up for at once. */
	public static function is_overdue( string $hook, int $priority ): bool {
		return self::has_passed( $hook, $priority ) && ! self::is_core_trying_a_plugin();
	}

	public static function on( string $hook, int $priority, callable $callback ): void {
		if ( self::is_overdue( $hook, $priority ) ) {
			$callback();
		} else {
			add_action( $hook, $callback, $priority, 0 );
		}
	}

	/** The function that a loader defines only fires an action, so that several entries and projects can share it. */
	public static function on_lazy_loader( string $name, callable $callback ): void {
		if ( function_exists( $name ) && ! isset( $GLOBALS['wp_autopack']['lazy_loaders'][ $name ] ) ) {
			Package::notice( "The lazyLoader $name() cannot be defined, because that function exists already. Choose another name." );
			return;
		}
		// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedVariableFound -- shared with other projects on purpose.
		$GLOBALS['wp_autopack']['lazy_loaders'][ $name ] = true;

		$action = "wp_autopack_load_$name";
		if ( did_action( $action ) ) {
			$callback();
			return;
		}
		$once = static function () use ( $action, $callback, &$once ): void {
			remove_action( $action, $once );
			$callback();
		};
		add_action( $action, $once );
	}

	/** From within a filter: runs the callback after the hook callback that applied it, if there is a priority left for that. */
	public static function after_caller( callable $callback ): void {
		$stack    = $GLOBALS['wp_current_filter'];
		$outer    = $stack[ count( $stack ) - 2 ] ?? '';
		$priority = isset( $GLOBALS['wp_filter'][ $outer ] ) ? $GLOBALS['wp_filter'][ $outer ]->current_priority() : false;
		if ( ! is_int( $priority ) || PHP_INT_MAX === $priority ) {
			return;
		}
		$pass_through = static function ( $value = null ) use ( $callback ) {
			$callback();
			return $value;
		};
		add_filter( $outer, $pass_through, $priority + 1 );
	}
}
