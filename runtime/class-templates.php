<?php

namespace WpAutopack;

/** Renders a block's PHP or Twig template. */
final class Templates {
	public static function callback( Package $package, string $template ): \Closure {
		if ( '.twig' === substr( $template, -5 ) ) {
			return static fn ( $attributes, $content, $block = null ) => self::render_twig( $package, $template, compact( 'attributes', 'content', 'block' ) );
		}
		// The variable has core's name, so that it hides none that a template may use.
		$template_path = $template;
		return static function ( $attributes, $content, $block = null ) use ( $template_path ) {
			ob_start();
			include $template_path;
			return ob_get_clean();
		};
	}

	/** ACF calls a block's callback with six arguments of its own, and takes what it prints. Without ACF, core calls it. */
	public static function callback_for_acf( Package $package, string $template ): \Closure {
		return static function ( ...$args ) use ( $package, $template ) {
			if ( count( $args ) < 6 ) {
				return self::callback( $package, $template )( ...$args );
			}
			[ $block, $content, $is_preview, $post_id, $wp_block, $context ] = $args;

			$attributes = $block;
			if ( ! empty( $block['render_template'] ) ) {
				// A filter has named a template, which ACF passes over if there is a callback.
				// phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals.NonPrefixedHooknameFound -- ACF's own action.
				do_action( 'acf_block_render_template', ...$args );
			} elseif ( '.twig' === substr( $template, -5 ) ) {
				// phpcs:ignore WordPress.Security.EscapeOutput.OutputNotEscaped -- Twig has escaped it.
				echo self::render_twig( $package, $template, compact( 'attributes', 'block', 'content', 'is_preview', 'post_id', 'wp_block', 'context' ) );
			} else {
				include $template;
			}
			return null;
		};
	}

	private static function render_twig( Package $package, string $template, array $context ): string {
		if ( ! is_readable( $template ) ) {
			Package::notice( "$template is missing. Build again, and deploy the whole output folder." );
			return '';
		}
		if ( class_exists( \Twig\Markup::class ) ) {
			// Inner blocks are HTML already.
			$context['content'] = '' === (string) $context['content'] ? '' : new \Twig\Markup( $context['content'], 'UTF-8' );
		}
		if ( class_exists( \Timber\Timber::class ) ) {
			return self::render_with_timber( $package, $template, $context );
		}
		if ( ! class_exists( \Twig\Environment::class ) ) {
			Package::notice( "$template cannot be rendered without Timber or Twig. Run: composer require twig/twig" );
			return '';
		}
		// One for each folder, since Twig compiles a template once for each environment's loader path.
		static $environments = array();
		$folder              = dirname( $template );
		$twig                = $environments[ $folder ] ??= $package->helpers->add_twig_helpers(
			new \Twig\Environment( new \Twig\Loader\FilesystemLoader( array( $folder, $package->dir ) ), array( 'autoescape' => 'html' ) )
		);
		return $twig->render( basename( $template ), $context );
	}

	private static function render_with_timber( Package $package, string $template, array $context ): string {
		// Timber makes an environment for each render. Only this one is changed, and none that the template brings about.
		$prepare = static function ( $twig ) use ( $package, $template, &$prepare ) {
			remove_filter( 'timber/twig', $prepare, 0 );
			$twig->getExtension( \Twig\Extension\EscaperExtension::class )->setDefaultStrategy( 'html' );
			$folders = new \Twig\Loader\FilesystemLoader( array( dirname( $template ), $package->dir ) );
			$twig->setLoader( new \Twig\Loader\ChainLoader( array( $folders, $twig->getLoader() ) ) );
			return $package->helpers->add_twig_helpers( $twig );
		};
		// Under open_basedir, Timber finds no template by its absolute path. A namespace hides none of the site's own.
		$namespace = 'wp-autopack-' . md5( dirname( $template ) );
		$locate    = static function ( $loader ) use ( $template, $namespace ) {
			if ( $loader instanceof \Twig\Loader\FilesystemLoader ) {
				$loader->addPath( dirname( $template ), $namespace );
			}
			return $loader;
		};
		add_filter( 'timber/loader/loader', $locate, PHP_INT_MIN );
		add_filter( 'timber/twig', $prepare, 0 );
		try {
			return (string) \Timber\Timber::compile( "@$namespace/" . basename( $template ), $context );
		} finally {
			remove_filter( 'timber/loader/loader', $locate, PHP_INT_MIN );
			remove_filter( 'timber/twig', $prepare, 0 );
		}
	}
}
