from django.urls import path

from discovery.account import actions, lists, overview, placing, privacy, searches, sign_in

app_name = "account"
urlpatterns = [
    path("account", overview.overview, name="overview"),
    path("account/sign-in", sign_in.sign_in, name="sign_in"),
    path("account/sign-out", sign_in.sign_out, name="sign_out"),
    path("account/loans", overview.loans, name="loans"),
    path("account/loans/calendar", overview.calendar, name="calendar"),
    path("account/loans/renew", actions.renew, name="renew"),
    path("account/holds", overview.holds, name="holds"),
    path("account/holds/new", placing.place_hold, name="place_hold"),
    path("account/holds/cancel", actions.cancel_hold, name="cancel_hold"),
    path("account/holds/freeze", actions.freeze_hold, name="freeze_hold"),
    path("account/holds/move", actions.move_hold, name="move_hold"),
    path("account/fines", overview.fines, name="fines"),
    path("account/lists", lists.lists, name="lists"),
    path("account/lists/save", lists.save, name="save"),
    path("account/lists/change", lists.change, name="change_list"),
    path("account/lists/adopt", lists.adopt, name="adopt"),
    path("account/searches", searches.searches, name="searches"),
    path("account/searches/save", searches.save, name="save_search"),
    path("account/searches/new", searches.what_is_new, name="what_is_new"),
    path("account/data", privacy.data, name="data"),
    path("account/data/download", privacy.download, name="download"),
]
