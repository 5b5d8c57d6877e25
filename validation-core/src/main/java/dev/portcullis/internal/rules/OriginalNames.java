package dev.portcullis.internal.rules;

import java.util.Set;

/**
 * The names and spellings that the built-in rules had in release 0.1.0. Never add to them: an application may have
 * been using any other name for something of its own, which {@link Catalogue#isAdded} lets it keep.
 */
final class OriginalNames {
    private static final Set<String> NAMES = Set.of("""
            accepted accepted_if active_url after after_or_equal all_of alpha alpha_dash alpha_num any_of array
            ascii bail base64 before before_or_equal between bool boolean color confirmed contains contains_one_of
            date date_equals date_format decimal declined declined_if default description dict different digits
            digits_between dimensions distinct doesnt_contain doesnt_end_with doesnt_start_with email ends_with
            entries enum escape_html even exclude exclude_if exclude_unless exclude_with exclude_without exists
            extensions file filled float gt gte hex hex_color hostname id_card image in in_array in_array_keys
            instance_of int integer ip ipv4 ipv6 json key_of length list lower lowercase lstrip lt lte ltrim
            mac_address map max max_digits mimes mimetypes min min_digits missing missing_if missing_unless
            missing_with missing_with_all msg multiple_of none_of not_in not_regex nullable number numeric object
            odd one_of password phone present present_if present_unless present_with present_with_all prime
            prohibited prohibited_if prohibited_if_accepted prohibited_if_declined prohibited_unless prohibits re
            regex rename required required_array_keys required_if required_if_accepted required_if_declined
            required_unless required_with required_with_all required_without required_without_all rstrip rtrim same
            semver set size slug sometimes starts_with str strict string strip time timezone title trim ulid unique
            upper uppercase uri url uuid when""".split("\\s+"));

    private OriginalNames() {}

    static boolean contains(String name) {
        return NAMES.contains(name);
    }
}
