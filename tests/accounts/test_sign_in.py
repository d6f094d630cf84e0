from playwright.sync_api import expect

from tests.conftest import PASSWORD


def test_signing_in_leads_to_the_page_that_was_asked_for(page, admin_user):
    page.goto("/accounts/login/?next=/admin/")
    page.get_by_label("Username").fill("admin")
    page.get_by_label("Password").fill(PASSWORD)
    page.keyboard.press("Enter")
    expect(page).to_have_url("/admin/")
    admin_user.refresh_from_db()
    assert admin_user.last_login
