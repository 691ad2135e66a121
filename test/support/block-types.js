/**
 * PHP that defines describe_block($name): the registered block type as data. Each handle that has a file in a
 * plugin is replaced by how that file loads, so that two registrations compare whatever their handles.
 */
export const describeBlock = `
	function describe_asset($property, $handle) {
		$file_of = fn ($url) => preg_replace('~^.*/(dist|build)/~', '', $url);
		if ($property === 'view_script_module_ids') {
			$module = ((array) wp_script_modules())["\\0WP_Script_Modules\\0registered"][$handle] ?? null;
			$navigating = ((array) wp_interactivity())["\\0WP_Interactivity_API\\0script_modules_that_can_load_on_client_navigation"] ?? [];
			return $module === null ? $handle : [
				'src' => $file_of($module['src']),
				'version' => null,
				'navigates' => isset($navigating[$handle]),
			] + $module;
		}
		$item = (strpos($property, 'style') === false ? wp_scripts() : wp_styles())->registered[$handle] ?? null;
		if ($item === null || strpos($item->src, '/plugins/') === false) {
			return $handle;
		}
		return [
			'src' => $file_of($item->src),
			'deps' => $item->deps,
			'textdomain' => $item->textdomain,
			'strategy' => $item->extra['strategy'] ?? null,
			'in_footer' => !empty($item->extra['group']),
			'path' => $file_of($item->extra['path'] ?? ''),
			'rtl' => is_rtl() ? $item->extra['rtl'] ?? null : null,
		];
	}

	function describe_block($name) {
		$type = WP_Block_Type_Registry::get_instance()->get_registered($name);
		$data = ['variations' => $type->get_variations(), 'uses_context' => $type->get_uses_context()];
		foreach (get_object_vars($type) as $property => $value) {
			$data[$property] = preg_match('~_(handles|module_ids)$~', $property)
				? array_map(fn ($handle) => describe_asset($property, $handle), $value)
				: ($value instanceof Closure ? 'a closure' : $value);
		}
		return $data;
	}`;
