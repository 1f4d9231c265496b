"""The web page and its JSON API. They answer through the same functions as the commands."""
