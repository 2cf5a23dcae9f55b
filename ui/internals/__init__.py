"""Everything that leans on what Streamlit does not promise: its test ids, classes and modules.

``requirements.txt`` bounds Streamlit to the versions that this package was checked against, and
``tests/ui/test_internals.py`` fails when a name used here has gone. A container's ``st-key-``
class is public, and may be used anywhere.
"""

from streamlit.delta_generator import DeltaGenerator
from streamlit.navigation.page import StreamlitPage

__all__ = ["DeltaGenerator", "StreamlitPage"]
