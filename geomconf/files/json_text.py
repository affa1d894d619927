"""JSON from outside, parsed with a clear error for whatever is wrong with it."""

import json
from collections import Counter
from typing import Any

from geomconf.exact.errors import InputError, quote


def parse_json(content: bytes, what: str, **hooks: Any) -> Any:
    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise InputError(f"{what} has the key {quote(key)} twice.")
        return found

    try:
        return json.loads(content, object_pairs_hook=unique, **hooks)
    except InputError:
        raise
    except RecursionError:
        raise InputError(f"{what} is nested too deeply.") from None
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{what} is cut short, or is not JSON: {error.msg} ({where}).") from None
    except ValueError:
        raise InputError(f"{what} is not JSON text, or holds an overlong number.") from None
