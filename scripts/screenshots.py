"""Makes the README's screenshots in ``docs/images``: ``python -m scripts.screenshots``."""

from tests.support import dashboard

IMAGES = dashboard.ROOT / "docs" / "images"


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with dashboard.server() as server, dashboard.chromium() as browser:
        visitor = dashboard.Visitor(browser, server, 1440, 860)

        def save(name: str) -> None:
            visitor.page.mouse.move(900, 5)
            visitor.page.evaluate("document.activeElement.blur()")
            visitor.settle().screenshot(IMAGES / f"{name}.png")
            print(f"Wrote docs/images/{name}.png")

        visitor.open()
        save("overview")
        visitor.go("Retrofit")
        save("retrofit")
        visitor.go("Compare").click("Compare the retrofits")
        save("compare")
        visitor.open("fragility?year=1972&height=14&intensity=6-upper")
        save("lookup")
        visitor.open("portfolio")
        visitor.pick(visitor.page.locator(".st-key-portfolio-shaking"), "A scenario earthquake")
        save("portfolio")


if __name__ == "__main__":
    main()
